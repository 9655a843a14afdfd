"""Run a program under GFXReconstruct's capture layer, and keep a recording of each of its instances."""
