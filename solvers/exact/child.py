"""The child process: reads questions from standard input and answers on standard error.

Standard output belongs to CBC, which writes there whatever it is told, and leads nowhere.
"""

import json
import os
import pickle
import queue
import threading
import traceback
from typing import NoReturn

from solvers.exact.messages import ANSWER_MARK, Question


def serve() -> NoReturn:
    # By number, because a program without a console has no sys.stdin or sys.stderr.
    with open(2, "wb", closefd=False) as answers:
        try:
            # On Windows, loading a library hangs while another thread reads standard input.
            import mip.cbc

            from solvers.exact.cbc import answer

            if not mip.cbc.has_cbc:
                raise ImportError("The CBC library could not be loaded.")
            questions: queue.SimpleQueue[Question] = queue.SimpleQueue()
            threading.Thread(target=_listen, args=(questions,), daemon=True).start()
            while True:
                answers.write(b"\n" + ANSWER_MARK + json.dumps(answer(questions.get())).encode() + b"\n")
                answers.flush()
        except Exception:
            answers.write(traceback.format_exc().encode())
            answers.flush()
        finally:
            os._exit(1)


def _listen(questions: queue.SimpleQueue[Question]) -> NoReturn:
    """The pipe closes when the parent ends, however it ends; then so do we, even in the middle of CBC."""
    try:
        with open(0, "rb", closefd=False) as pipe:
            while True:
                questions.put(pickle.load(pipe))
    finally:
        os._exit(0)
