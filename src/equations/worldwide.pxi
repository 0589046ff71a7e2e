# Daily equations fitted to stations all over the world.
