"""The program that runs in the cinema. It reads the devices that the hub names, and has no other command."""
