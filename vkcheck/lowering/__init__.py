"""One folder for each topic. A call becomes subjects, judged now, and effects, which run later."""
