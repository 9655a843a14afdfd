"""Reads from SPIR-V what an entry point does with its descriptors, inputs and outputs."""
