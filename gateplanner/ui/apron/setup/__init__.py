"""Setting a map up: gates that did not match, checkpoints and links, runways in use, and the map's estimates."""
