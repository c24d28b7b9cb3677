"""What the server does for each gesture, one a module. Wiring only."""
