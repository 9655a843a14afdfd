- id: vkcheck
  name: vkcheck
  description: Check recorded Vulkan command streams
  entry: vkcheck check --hook
  language: python
  files: (?i)\.(ya?ml|jsonl?|ndjson|gfxr)(\.(gz|xz|zstd?))?$
  require_serial: true  # vkcheck runs its own pool, and must see all the frames of a capture together
