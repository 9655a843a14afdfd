"""The subjects of the rules about objects in use, and queue family ownership."""
