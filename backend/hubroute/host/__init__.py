"""What differs from one machine to the next: its cores, and how child processes behave."""
