from enface_server import main

main()
