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
    "answers": 50_000,
}
VERTICES = 100_000
PARTS = 5_000
GROUP_MEMBERS = 5_000
# An emitting area of a group, or one of its parts, against one receptor. Each takes 500 bytes.
TERMS, TERMS_ON_A_SERVER = 3_000_000, 500_000
MITIGATIONS = 20
WIND_CLASSES = 200
STACK_ROWS = 50  # Pollutants, buildings or openings of one stack.
CONTAINERS = 500_000  # Lists and objects. No sound file of that size has as many.
ERRORS = 50_000  # Beyond these, they are not listed.

# No site comes near these bounds, and between them no formula overflows or divides by zero.
LARGEST = 1e12
SMALLEST_DIVISOR = 1e-9
