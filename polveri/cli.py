"""The `polveri` command, which `manage.py` also runs."""

import io
import os
import sys
from argparse import ArgumentParser
from importlib import import_module

from polveri import __version__

# These start without Django, which keeps them fast and leaves no state on the disk.
FILE_COMMANDS = {
    name: f"assessments.commands.{name}"
    for name in ("assess", "advise", "report", "wind", "inventory")
}
USAGE = """\
usage: polveri COMMAND [options]

  start                serve the application on this machine
  setup                print a link that creates the first admin, if there is none
  demo                 fill an empty installation with invented dossiers, to try it
  backup FILE          write the database, the stored files and the key to one file
  restore FILE         restore a backup into an empty installation, on either database
  verify               recompute every submitted version, and check every stored file
  reset_factor EMAIL   remove an account's lost second factor
  assess FILE...       compute dossiers and print their results
  advise FILE...       print plans that bring a dossier under the thresholds
  report FILE -o OUT   write a dossier's report (.pdf, .docx), workbook (.xlsx) or file (.json)
  wind WEATHER...      derive the wind distribution and the rain days from a station's file
  inventory FILE...    add up dossiers' annual emissions, by municipality and SNAP activity

`polveri COMMAND --help` lists a command's options, and `polveri help` Django's own commands."""


def main() -> None:
    name, *arguments = sys.argv[1:] or ["--help"]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if name in ("-h", "--help", "--version"):
        print(__version__ if name == "--version" else USAGE)
    elif name in FILE_COMMANDS:
        sys.exit(run_file_command(name, arguments))
    else:
        from django.core.management import execute_from_command_line

        os.environ["DJANGO_SETTINGS_MODULE"] = "polveri.settings"
        execute_from_command_line(["polveri", name, *arguments])


def run_file_command(name: str, arguments: list[str]) -> int:
    command = import_module(FILE_COMMANDS[name])
    parser = ArgumentParser(prog=f"polveri {name}", description=command.__doc__, allow_abbrev=False)
    command.add_arguments(parser)
    try:
        return int(command.run(parser.parse_intermixed_args(arguments)))
    except BrokenPipeError:
        # The reader has had enough, as with `| head`. Keep Python's last flush quiet too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
