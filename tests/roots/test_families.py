import numpy as np
import pytest

import explorer
from explorer.roots.checks import check_roots


def family_of(text, algebra):
    return explorer.sqrt(text, algebra).families[-1]


@pytest.mark.parametrize("b", ["3+4e123", "3-4e123", "-4", "4", "0", "2e123"])
@pytest.mark.parametrize("rho", [0, 1e-9, 0.7, 50])
def test_the_pair_of_spheres_has_the_stated_radii_and_angle(b, rho):
    element, family = explorer.parse(b, "cl30"), family_of(b, "cl30")
    (continuum,) = family.continua
    for turn in (0, 77, 200):
        member = family.member([rho, 40, 110, turn])
        v, big_v = member[1:4], member[[6, 5, 4]] * (1, -1, 1)
        assert check_roots(element, member[None])[0].holds
        lengths = np.linalg.norm([v, big_v], axis=1)
        assert np.allclose(lengths, continuum.radii(rho), rtol=1e-14, atol=0)
        if lengths.all():
            cosine = np.cos(np.radians(continuum.angle(rho)))
            assert v @ big_v / lengths.prod() == pytest.approx(cosine, abs=1e-14)


def test_the_papers_root_of_minus_one_is_a_member():
    target = explorer.parse("i + j + k + I(j - k)", "complex-hamilton").floats
    v = -target[[7, 6, 5]]
    tilt, bearing = np.degrees([np.arccos(v[2] / np.sqrt(2)), np.arctan2(v[1], v[0])])
    turns = [[np.sqrt(2), tilt, bearing, turn] for turn in np.linspace(0, 360, 36001)]
    members = family_of("-1", "complex-hamilton").member(turns)
    assert np.abs(members - target).max(axis=1).min() < 2e-4


def test_samples_cover_both_sheets_and_depend_on_the_seed_alone():
    family = family_of("-1", "coquaternion")
    samples = family.sample(50, seed=3)
    assert samples[:, 1].min() <= -1 and samples[:, 1].max() >= 1
    assert np.array_equal(samples, family.sample(50, seed=3))
    assert not np.array_equal(samples, family.sample(50, seed=4))


@pytest.mark.parametrize("algebra", ["hamilton", "nectorine", "cl30", "cl21", "mat2-real"])
@pytest.mark.parametrize("b", ["-1e+300", "-1e-300"])
def test_members_check_roots_at_the_ends_of_the_range(algebra, b):
    element = explorer.parse(b, algebra)
    assert all(check.holds for check in check_roots(element, family_of(b, algebra).sample(20)))


def test_a_wrong_root_fails_the_check():
    (check,) = check_roots(explorer.parse("4", "hamilton"), np.array([[2 + 1e-13, 0, 0, 0]]))
    assert not check.holds and check.power[0] > 4


def test_bad_parameters_are_refused():
    family = family_of("-1", "hamilton")
    for call in (lambda: family.member([1]), lambda: family.member([1, np.nan])):
        with pytest.raises(explorer.InputError, match="2 finite parameters"):
            call()
    with pytest.raises(explorer.InputError, match="whole number"):
        family.sample(-1)
