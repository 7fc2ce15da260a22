"""The compiled iteration and its hand-written gradient, against PyTorch's own."""

import random
import unittest

import torch

import compiled
import problem
from loss import loss
from population import Setting, batch
from prior import BINNED, Prior


class CompiledTest(unittest.TestCase):
    def test_the_loss_and_its_gradient_are_those_of_the_reference(self) -> None:
        random.seed(1)
        torch.manual_seed(1)
        measured, truth = batch(Setting((12, 24, 24), BINNED, False), 2, torch.device("cpu"))
        prior, found = Prior(3, 4), []
        for prior.iterate in (problem.iterate, compiled.iterate):
            total, _ = loss(prior(measured, BINNED), 1, measured, truth)
            parts = torch.autograd.grad(total, list(prior.parameters()))
            found.append((total.item(), torch.cat([part.flatten() for part in parts])))
        (expected, gradient), (value, own) = found
        self.assertAlmostEqual(expected, value, 2)
        self.assertLess(float((own - gradient).norm() / gradient.norm()), 0.01)
