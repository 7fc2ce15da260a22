"""Fits the prior for planes or for stacks. Run again with the same checkpoint, it goes on."""

import argparse
import random
import time
from pathlib import Path

import torch
from torch import Tensor

import compiled
import shipped
from draws import chance
from loss import loss
from population import batch, setting
from prior import Prior
from shipped import KINDS, Kind
from soap import Soap

WARM_UP, SAVE_EVERY = 100, 200


def gradient(prior: Prior, kind: Kind, device: torch.device) -> tuple[list[Tensor], float]:
    """That of one group, cut to unit length, and the group's SNR in dB."""
    given = setting(kind.axes)
    measured, truth = batch(given, kind.size, device)
    *pilots, last = given.pace.iterations
    pace = given.pace._replace(iterations=(*pilots, last + random.choice([0, 0, 0, 1, 2, 3])))
    # Further iterations make the weights suit the minimiser, and not only an early stop.
    further = random.randint(12, 36) if chance(0.14) else 0
    total, plain = loss(prior(measured, pace, further), 2 if further else 1, measured, truth)
    parts = torch.autograd.grad(total, list(prior.parameters()))
    norm = float(torch.nn.utils.get_total_norm(parts))
    if not norm < float("inf"):
        return [torch.zeros_like(part) for part in parts], 0
    return [part / max(norm, 1) for part in parts], -float(plain)


def rate_at(step: int, steps: int, highest: float) -> float:
    """It rises, stays, and falls to nearly nothing over the last 60%."""
    return highest * min(1, (step + 1) / WARM_UP, 0.01 + (1 - step / steps) / 0.6)


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--steps", type=int, required=True)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--rate", type=float, default=2.5e-3)
    parser.add_argument("--afresh", action="store_true", help="do not start from the jar's weights")
    parser.add_argument("--bfloat16", action="store_true", help="faster where the processor has it")
    return parser.parse_args()


def main() -> None:
    options = arguments()
    kind = KINDS[options.kind]
    device = torch.device("cuda" if torch.cuda.is_available() else "cpu")
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    torch.manual_seed(options.seed)
    prior = Prior(kind.axes, kind.width).to(device)
    prior.half_precision = options.bfloat16
    if device.type == "cpu":
        prior.iterate = compiled.iterate
    soap = Soap(list(prior.parameters()))
    earlier, curve, seconds = [], [], 0.0
    if options.checkpoint.exists():
        stored = torch.load(options.checkpoint, device)
        prior.load_state_dict(stored["weights"])
        soap.state, (*earlier, run) = stored["optimiser"], stored["runs"]
        soap.count, curve, seconds = run["steps"], run["snr"], run["seconds"]
    elif not options.afresh:
        earlier = shipped.load(options.kind, prior)

    began = time.process_time() - seconds
    scores: list[float] = []
    for step in range(soap.count, options.steps):
        random.seed(f"{options.seed} {step}")
        torch.manual_seed(random.getrandbits(63))
        groups, snrs = zip(
            *(gradient(prior, kind, device) for _ in range(kind.groups)), strict=True
        )
        summed = [torch.stack(parts).sum(0) for parts in zip(*groups, strict=True)]
        soap.step(summed, rate_at(step, options.steps, options.rate))
        scores += snrs
        if soap.count % SAVE_EVERY == 0 or soap.count == options.steps:
            curve.append(round(sum(scores) / len(scores), 2))
            run = {
                "seed": options.seed,
                "rate": options.rate,
                "steps": soap.count,
                "scenes": soap.count * kind.groups * kind.size,
                "seconds": round(time.process_time() - began),
                "snr": curve,
            }
            state = {
                "weights": prior.state_dict(),
                "optimiser": soap.state,
                "runs": [*earlier, run],
            }
            torch.save(state, part := options.checkpoint.with_suffix(".part"))
            part.replace(options.checkpoint)
            print(f"{soap.count} steps, {run['seconds']} s: {curve[-1]} dB", flush=True)
            scores = []


if __name__ == "__main__":
    main()
