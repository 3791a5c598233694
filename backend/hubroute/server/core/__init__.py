"""What every feature uses: the database, access, the audit log, jobs and HTTP helpers."""
