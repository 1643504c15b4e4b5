"""The command lines of yevick-compare, in `cli`, and of yevick-invert, in `invert`."""
