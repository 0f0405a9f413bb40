"""What an officer would point out. Importing a module of checks registers them."""

from assessments.services.findings import flows, mitigation, receptors, site, sources, stacks
from assessments.services.findings.registry import CHECKS, Finding, findings_of

__all__ = [
    "CHECKS",
    "Finding",
    "findings_of",
    "flows",
    "mitigation",
    "receptors",
    "site",
    "sources",
    "stacks",
]
