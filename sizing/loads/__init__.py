"""What is being stopped, and how it answers a braking torque."""
