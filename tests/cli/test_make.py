from pathlib import Path

import pytest

import fjspapp
from fjspapp.examples import EXAMPLES
from fjspapp.project.compile import compile_shop
from solvers.generator import generate


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx", "a.shopplan"])
def test_a_generated_shop_opens_as_it_was_made(run, name):
    assert run("generate", name, "--jobs", 7, "--operations", 3, "--seed", 2).status == 0
    assert compile_shop(fjspapp.load(name)) == generate(7, 3, 5, seed=2)


def test_without_a_file_the_table_goes_to_standard_output(run):
    assert run("generate").out.startswith("job,operation,machine,workers,time,due\nJ1,1,")


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_an_example_is_written_whole_and_replaces_nothing_unasked(run, example):
    assert run("example", example.name).status == 0
    assert compile_shop(fjspapp.load(f"{example.name}.xlsx")) == compile_shop(example.load())
    assert run("example", example.name).status == 2


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("generate", "--jobs", 0), "at least one job"),
        (("generate", "--jobs", 9999), "20,000"),
        (("generate", "--tightness", "nan"), "tightness"),
        (("generate", "a.txt"), "must end in"),
        (("example", "fabrication", "a.csv"), "cannot hold"),
    ],
)
def test_what_cannot_be_made_is_refused(run, arguments, words):
    outcome = run(*arguments)
    assert outcome.status == 2 and words in outcome.err
    assert not list(Path().iterdir())
