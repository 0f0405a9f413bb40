"""How large a dossier may be."""

FILE_BYTES = 10 * 1024 * 1024
LIST_LENGTHS = {
    "sources": 5_000,
    "flows": 10_000,
    "areas": 500,
    "receptors": 500,
    "groups": 500,
    "attachments": 500,
    "stacks": 200,
}
VERTICES = 100_000
PARTS = 5_000
GROUP_MEMBERS = 5_000
MITIGATIONS = 20
WIND_CLASSES = 200
STACK_ROWS = 50  # Pollutants, buildings or openings of one stack.

# No site comes near these bounds, and between them no formula overflows or divides by zero.
LARGEST = 1e12
SMALLEST_DIVISOR = 1e-9
