# Use it as: ./reproduce --workflow-profile profiles/slurm
executor: slurm
jobs: 100
latency-wait: 60
show-failed-logs: true
rerun-incomplete: true
nolock: true # as in the default profile
scheduler: greedy # likewise
default-resources:
  mem_mb: 1000
  runtime: 10 # minutes
  # slurm_account: your-account
  # slurm_partition: your-partition
# A state takes seconds, so one SLURM job runs four of them, on up to eight cores.
group-components:
  state: 4
