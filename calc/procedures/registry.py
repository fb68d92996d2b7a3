"""The procedures, under the names by which a source asks for them."""

from functools import cache

from .base import Procedure
from .elatech import Elatech
from .mectrol import Mectrol
from .megadyne import Megadyne
from .misumi import Misumi


@cache
def procedures_for(kind: str) -> dict[str, type[Procedure]]:
    """Those for a kind of duty. The ones that only size drives are imported for a drive, which spares the browser."""
    procedures: dict[str, type[Procedure]] = {"mectrol": Mectrol, "megadyne": Megadyne, "misumi": Misumi}
    if kind == "drive":
        from .gates.poly_chain import PolyChain
        from .gates.powergrip import PowerGrip
        from .mulco import Mulco
        from .optibelt import Optibelt
        from .sdp_si import SdpSi

        procedures.update({"mulco": Mulco, "optibelt": Optibelt})
        procedures.update({"poly-chain": PolyChain, "powergrip": PowerGrip, "sdp-si": SdpSi})
    else:
        procedures["elatech"] = Elatech
    return procedures
