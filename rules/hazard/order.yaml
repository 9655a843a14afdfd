- check: accesses_are_ordered
  summary: A read is ordered after an earlier write of the same memory, and that write is made visible to it.
  help: Record a barrier between the two, from the stage and access of the write to those of the read.
  vuids:
    SYNC-HAZARD-READ-AFTER-WRITE: {side: READ-AFTER-WRITE}

- check: accesses_are_ordered
  summary: A write or a layout transition is ordered after the earlier reads of the same memory.
  help: Record a barrier between the two, from the stage of the read to that of the write.
  vuids:
    SYNC-HAZARD-WRITE-AFTER-READ: {side: WRITE-AFTER-READ}

- check: accesses_are_ordered
  summary: A write or a layout transition is ordered after an earlier write of the same memory, which is made visible to it.
  help: Record a barrier between the two, from the stage and access of the first write to those of the second.
  vuids:
    SYNC-HAZARD-WRITE-AFTER-WRITE: {side: WRITE-AFTER-WRITE}

- check: accesses_are_ordered
  summary: Two queues, or a queue and the host, do not use the same memory at the same time if either writes it.
  help: Order the queues with a semaphore. On the host, wait for a fence or a timeline semaphore first.
  vuids:
    SYNC-HAZARD-READ-RACING-WRITE: {side: READ-RACING-WRITE}
    SYNC-HAZARD-WRITE-RACING-READ: {side: WRITE-RACING-READ}
    SYNC-HAZARD-WRITE-RACING-WRITE: {side: WRITE-RACING-WRITE}

- check: accesses_are_ordered
  summary: A presented image is not used until it has been acquired again.
  help: Acquire the image, and wait for the semaphore or the fence of the acquire.
  vuids:
    SYNC-HAZARD-WRITE-AFTER-PRESENT: {side: WRITE-AFTER-PRESENT}
    SYNC-HAZARD-READ-AFTER-PRESENT: {side: READ-AFTER-PRESENT}

- check: accesses_are_ordered
  summary: A present waits for the transfers and the layout transitions of its image.
  help: Signal a semaphore in the submit that uses the image, and make the present wait for it.
  vuids:
    SYNC-HAZARD-PRESENT-AFTER-READ: {side: PRESENT-AFTER-READ}
    SYNC-HAZARD-PRESENT-AFTER-WRITE: {side: PRESENT-AFTER-WRITE}
