import numpy as np
import pytest

import nishimori
from client_examples import TWO_OBSERVABLES, joint_probabilities

EVERY_SYNDROME = (np.arange(8)[:, None] >> np.arange(3)) & 1
JOINT = joint_probabilities(TWO_OBSERVABLES)
POSTERIOR = JOINT / JOINT.sum(axis=1, keepdims=True)


def test_class_probabilities_are_those_of_enumeration():
    found = nishimori.class_probabilities(TWO_OBSERVABLES, EVERY_SYNDROME, decoder="exact")
    np.testing.assert_allclose(found, POSTERIOR, rtol=1e-7)


def test_the_likeliest_classes_come_first_and_spare_places_are_zero():
    flips, probabilities = nishimori.likeliest_classes(TWO_OBSERVABLES, EVERY_SYNDROME == 1, 5, decoder="exact")
    np.testing.assert_array_equal(flips[:, :4] @ [1, 2], np.argsort(-POSTERIOR))
    np.testing.assert_allclose(probabilities[:, :4], -np.sort(-POSTERIOR), rtol=1e-7)
    assert not probabilities[:, 4].any()


def test_the_default_decoder_takes_options_and_finds_the_likeliest_class():
    found = nishimori.class_probabilities(TWO_OBSERVABLES, EVERY_SYNDROME, method="trellis", effort=4)
    np.testing.assert_array_equal(found.argmax(axis=1), POSTERIOR.argmax(axis=1))


@pytest.mark.parametrize(
    ("events", "words"),
    [([[0, 1]], "events:1: this shot has 2 bits"), ([[5]], "without bit_packed"), ([0, 1, 0], "one for each shot")],
)
def test_events_of_the_wrong_form_are_refused(events, words):
    with pytest.raises(nishimori.InputError, match=words):
        nishimori.class_probabilities(TWO_OBSERVABLES, events)
