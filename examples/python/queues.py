"""A scheme with the controls split, hold, clock and power, for tasks that queue on their UDs."""

import numpy as np
import uavmec
from uavmec import parts


class Thrifty(uavmec.Scheme):
    needs_backlog = True

    def decide(self, state: uavmec.State) -> uavmec.Decision:
        weights = parts.optimal_weights(state)
        offload = parts.play_offloading_game(state, weights)
        shares = parts.allocate(offload, weights)
        # The clock rate at which a cycle costs least, and the time that each task would take at it.
        cheapest = np.cbrt(state.gamma / (2 * (1 - state.gamma) * state.capacitance))
        clock = np.minimum(cheapest, state.cpu_hz)
        local = state.bits * state.cycles_per_bit / clock
        # The fraction at which both parts end at about the same time.
        remote = parts.predict(state, shares).delay
        fraction = np.minimum(1, (state.local_backlog + local) / (local + remote))
        grants = uavmec.Grants(
            offload, shares.bandwidth_share, shares.cpu_share,
            fraction=fraction, ud_cpu_hz=clock,
            # A task that its UD would not begin in this slot gets another chance in the next.
            hold=~offload & (state.local_backlog > state.slot_length),
            # More than an SNR of 20 dB buys little.
            tx_power=np.minimum(100 * state.noise / state.gain, state.tx_power))
        return uavmec.Decision(grants, parts.fly_by_sca(state, grants))


if __name__ == "__main__":
    schemes: list[str | uavmec.Scheme] = ["ojoa", Thrifty(), "pipeline"]
    for scheme in schemes:
        run = uavmec.run(scheme, controls="split,hold,clock,power", arrivals="poisson",
                         arrivalRate=1.5, deadline=3, udBuffer="4Mb", gamma=0.2,
                         effects="local-queue", fidelity="analytic")
        assert run.legs is not None
        print(f"{run.summary['scheme']:9} costs {run.summary['mean_cost']:.2f} a slot, drops "
              f"{run.summary['dropped_fraction']:.1%}, and has {len(run.legs)} legs for "
              f"{len(run.tasks)} tasks")
