from tests.own_data.one_table.conftest import (  # noqa: F401 (fixtures)
    advised,
    config,
    estimate,
    invented,
    prepared,
    read,
)
