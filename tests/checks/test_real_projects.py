from benchmarks.labelled import outcomes
from tests.shared_data import needs_shared


@needs_shared
def test_the_false_warnings_on_real_sites_are_gone_and_the_real_ones_stay(tmp_path):
    found = outcomes(tmp_path)
    assert found["false"].given <= 0.1 * found["false"].labelled
    assert found["real"].given >= 0.95 * found["real"].labelled > 0
