"""What exists at a call: devices, objects, bindings and addresses."""
