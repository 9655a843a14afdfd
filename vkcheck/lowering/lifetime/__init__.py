"""The subjects of the rules about lifetimes. Whether work is pending is the scheduler's to say."""
