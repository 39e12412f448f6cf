from tests.helpers.invented import brief_of, config, invent  # noqa: F401 (fixtures)
