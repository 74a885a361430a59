"""Other people's decoders for the league table, with the settings of their authors' examples."""

import chromobius
import sinter
import tesseract_decoder
from ldpc.sinter_decoders import SinterBpOsdDecoder
from relay_bp.stim import SinterDecoder_RelayBP


def decoders() -> dict[str, sinter.Decoder]:
    return {
        **chromobius.sinter_decoders(),
        **tesseract_decoder.make_tesseract_sinter_decoders_dict(),
        "ldpc-bp-osd": SinterBpOsdDecoder(
            max_iter=10, bp_method="ms", ms_scaling_factor=0.625, schedule="parallel", osd_method="osd0"
        ),
        "relay-bp": SinterDecoder_RelayBP(
            gamma0=0.1, pre_iter=80, num_sets=60, set_max_iter=60, gamma_dist_interval=(-0.24, 0.66), stop_nconv=1
        ),
    }
