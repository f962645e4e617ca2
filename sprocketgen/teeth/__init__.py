"""Tooth forms: the dimensions and the exact outline of the teeth for a chain and a tooth count.

docs/validation.md lists the sources, among them ČZ Řetězy and the silent-chain thesis. A formula that is
marked † could not be checked against a publication. In the code, both p and t stand for the pitch, as each
source has it. Texts for the user always have p.
"""
