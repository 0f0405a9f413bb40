"""Comparing a result with expected figures, which name only some of its keys."""

import math


def differences(seen, expected, path="", rel=1e-8):
    if isinstance(expected, dict):
        return [
            each
            for key, value in expected.items()
            for each in differences(seen[key], value, f"{path}.{key}", rel)
        ]
    if isinstance(expected, list) and len(seen) == len(expected):
        return [
            each
            for index, pair in enumerate(zip(seen, expected, strict=True))
            for each in differences(*pair, f"{path}[{index}]", rel)
        ]
    if isinstance(expected, int | float) and isinstance(seen, int | float):
        # The expected ratios are rounded to nine decimals, and angles are finer than any drawing.
        slack = 1e-9 if path.endswith("_ratio") else 1e-6 if path.endswith("_deg") else 0
        same = math.isclose(seen, expected, rel_tol=rel, abs_tol=slack)
    else:
        same = seen == expected
    return [] if same else [f"{path}: {seen!r}, expected {expected!r}"]


def with_sorted_findings(result):
    """The format gives findings no order. The expected files sort them by code and subject."""
    pairs = sorted((each["code"], each["subject"]) for each in result["findings"])
    return result | {"findings": [{"code": code, "subject": subject} for code, subject in pairs]}
