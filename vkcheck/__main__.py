from vkcheck.cli import main

main()
