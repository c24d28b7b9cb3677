from ladar import resources


def test_a_command_is_given_as_it_must_be_typed_in_a_clone_and_from_a_wheel(monkeypatch, tmp_path):
    monkeypatch.setattr(resources, "PACKAGE", tmp_path / "ladar")
    assert resources.command("fetch") == "ladar fetch"
    (tmp_path / "run").touch()
    assert resources.command("fetch") == "./run ladar fetch"
