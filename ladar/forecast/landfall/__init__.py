"""Where, when and how strong a storm reaches land, from tracks sampled around the official one."""
