"""Fits the networks of `engine/network`: one hidden layer, whose scores are to put the useful options of a choice first."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
WIDTH = 32
CHOICES_IN_A_STEP = 96
RATE = 0.01
SHRINKING = 0.2


@dataclass
class Choice:
    """For each option, its features, and how many useless options it stands for: 0 if it was useful."""

    features: Floats
    useless: Floats
    weight: float


class Batch:
    """The options of several choices, one after the other."""

    def __init__(self, choices: Sequence[Choice]) -> None:
        sizes = [len(choice.useless) for choice in choices]
        self.features = np.concatenate([choice.features for choice in choices])
        self.useless = np.concatenate([choice.useless for choice in choices])
        self.starts = np.cumsum([0, *sizes[:-1]])
        self.owner = np.repeat(np.arange(len(choices)), sizes)
        useful = (self.useless == 0).astype(np.float32)
        weights = np.array([choice.weight for choice in choices], dtype=np.float32)
        self.weights = useful * weights[self.owner] / self.totals(useful) / weights.sum()

    def totals(self, values: Floats) -> Floats:
        """For each option, the sum of `values` over its choice."""
        return np.asarray(np.add.reduceat(values, self.starts)[self.owner], dtype=np.float32)

    def loss(self, scores: Floats) -> tuple[float, Floats]:
        """The mean surprise at drawing a useful option before all useless ones, and its gradient."""
        odds = np.exp(np.maximum(scores - np.maximum.reduceat(scores, self.starts)[self.owner], -40))
        rivals = self.totals(odds * self.useless)
        missed = self.weights * rivals / (rivals + odds)
        surprise = float(self.weights @ np.log1p(rivals / odds))
        return surprise, self.totals(missed) * odds * self.useless / rivals - missed


def loss(rows: Floats, choices: Sequence[Choice]) -> float:
    """The loss of a network, given as the rows of its file."""
    batch = Batch(choices)
    return batch.loss(np.maximum(batch.features @ rows[2:] + rows[1], 0) @ rows[0])[0]


def fit(choices: Sequence[Choice], steps: int) -> Floats:
    """The rows of the network's file, by Adam on standardized features."""
    chance = np.random.default_rng(0)
    sample = np.concatenate([choice.features for choice in choices[:: 1 + len(choices) // 4000]])
    mean, spread = sample.mean(axis=0), sample.std(axis=0) + 0.05
    rows = chance.normal(0, 0.1, (2 + len(mean), WIDTH)).astype(np.float32)
    drift, noise = np.zeros_like(rows), np.zeros_like(rows)
    for step in range(1, steps + 1):
        batch = Batch([choices[at] for at in chance.integers(len(choices), size=CHOICES_IN_A_STEP)])
        inputs = (batch.features - mean) / spread
        hidden = np.maximum(inputs @ rows[2:] + rows[1], 0)
        slopes = batch.loss(hidden @ rows[0])[1]
        inner = np.outer(slopes, rows[0]) * (hidden > 0)
        gradient = np.vstack([slopes @ hidden, inner.sum(axis=0), inputs.T @ inner])
        drift += 0.1 * (gradient - drift)
        noise += 0.01 * (gradient**2 - noise)
        direction = drift / (1 - 0.9**step) / (np.sqrt(noise / (1 - 0.99**step)) + 1e-6)
        rows -= RATE * (1 - step / steps) * (direction + SHRINKING * rows)
    rows[2:] /= spread[:, None]
    rows[1] -= mean @ rows[2:]
    return rows
