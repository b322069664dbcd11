"""A folder a topic: its tools with their schemas, its tabs, its messages and its reminders. `registry` finds them."""
