"""SOAP (Vyas et al. 2024): Adam in the eigenbases of each layer's gradient covariances."""

import math

import torch
from torch import Tensor

MOMENTUM, MEMORY = 0.95, 0.99

# The steps between new eigenbases, once they have settled.
REFRESH = 60


class Soap:
    """`state` holds for each parameter its mean, power, two covariances and two bases."""

    def __init__(self, parameters: list[Tensor]) -> None:
        self.parameters, self.count = parameters, 0
        self.state: list[list[Tensor]] = []
        for parameter in parameters:
            flat = parameter.detach().reshape(len(parameter), -1)
            bases = [torch.eye(size, device=flat.device) for size in flat.shape]
            self.state.append([0 * flat, 0 * flat, *(1e-12 * basis for basis in bases), *bases])

    @torch.no_grad()
    def step(self, gradients: list[Tensor], rate: float) -> None:
        self.count += 1
        rate *= math.sqrt(1 - MEMORY**self.count) / (1 - MOMENTUM**self.count)
        for parameter, given, state in zip(self.parameters, gradients, self.state, strict=True):
            mean, power, left, right, a, b = state
            gradient = given.reshape(mean.shape)
            mean.lerp_(gradient, 1 - MOMENTUM)
            power.lerp_((a.T @ gradient @ b).square(), 1 - MEMORY)
            move = a @ ((a.T @ mean @ b) / (power.sqrt() + 1e-9)) @ b.T
            parameter.sub_(move.view(parameter.shape), alpha=rate)
            left.addmm_(gradient, gradient.T, beta=MEMORY, alpha=1 - MEMORY)
            right.addmm_(gradient.T, gradient, beta=MEMORY, alpha=1 - MEMORY)
            if parameter.dim() > 1 and self.count % (10 if self.count < 100 else REFRESH) == 0:
                new_a, new_b = (torch.linalg.eigh(c.double())[1].float() for c in (left, right))
                power.copy_((new_a.T @ a).square() @ power @ (b.T @ new_b).square())
                a.copy_(new_a)
                b.copy_(new_b)
