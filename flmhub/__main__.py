from flmhub.cli import main

main()
