cores: all
show-failed-logs: true
# A killed run leaves half-written files and Snakemake's lock behind. The first are made again;
# the second is replaced by one that dies with its process (lock_directory in common.smk).
rerun-incomplete: true
nolock: true
# The default scheduler starts the solver CBC, whose macOS build is for Intel only. On Apple
# silicon without Rosetta, that would end the run.
scheduler: greedy
