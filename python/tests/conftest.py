from hypothesis import settings

# Seeded, so that a failure repeats, and never timed.
settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=["too_slow"]
)
settings.load_profile("seeded")
