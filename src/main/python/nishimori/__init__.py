"""The best failure rate and threshold that any decoder could reach, and how far from them yours is.

This is a thin client. It starts the `nishimori` command, which does all the physics, and reads what that writes.
"""

from nishimori._classes import LikeliestClasses, class_probabilities, likeliest_classes
from nishimori._decoders import decoder_names, sinter_decoder, sinter_decoders
from nishimori._errors import InputError, NishimoriError, NishimoriWarning
from nishimori._optimum import DecoderRate, Optimum, OptimumInterrupted, optimum
from nishimori._run import Results, run
from nishimori._table import Table

__all__ = [
    "DecoderRate",
    "InputError",
    "LikeliestClasses",
    "NishimoriError",
    "NishimoriWarning",
    "Optimum",
    "OptimumInterrupted",
    "Results",
    "Table",
    "class_probabilities",
    "decoder_names",
    "likeliest_classes",
    "optimum",
    "run",
    "sinter_decoder",
    "sinter_decoders",
]
