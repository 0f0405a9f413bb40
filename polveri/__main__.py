from polveri.cli import main

main()
