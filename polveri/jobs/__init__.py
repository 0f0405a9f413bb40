"""Background jobs. The table is the truth; a message to Celery only says "look now".

`queue` adds a job to one of three queues. For each queue that it serves, a `worker` has a thread,
which takes the job whose turn it is (`turns`) and watches it (`supervising`) while a `child`
process runs its handler (`running`).
"""
