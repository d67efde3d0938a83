"""RDKit's molecules as graphs that are isomorphic exactly when their canonical SMILES are equal.

Stereochemistry is a label too: the CIP descriptor of a centre, or that of a bond at both its atoms.
It does not depend on the order of the atoms. Stored digests depend on the keys and numbers here.
"""

import sys
from typing import Any

import numpy as np

from ._drafts import Attributes, Direction, Draft
from ._errors import Error

ATOM_GETTERS = {
    "element": "GetAtomicNum",
    "charge": "GetFormalCharge",
    "isotope": "GetIsotope",
    "hydrogens": "GetTotalNumHs",
    "radicals": "GetNumRadicalElectrons",
    "map": "GetAtomMapNum",
}
ATOM_KEYS = (*ATOM_GETTERS, "stereo")
CIP_CODES = ("", "R", "S", "r", "s", "E", "Z", "e", "z", "M", "P", "m", "p")
MOST_CIP_STEPS = 1_250_000  # Highly symmetric cages would otherwise take hours.


def refuse_stereo(cause: str) -> Error:
    return Error(
        f"{cause}, so its stereochemistry cannot be compared; to waive that, give the molecule to "
        f"Chem.RemoveStereochemistry, or give vertex_label={list(ATOM_GETTERS)}"
    )


class Molecule:
    """Each call into RDKit is slow, and GetAtoms and GetBonds most of all."""

    def __init__(self, molecule: Any) -> None:
        self.chem = sys.modules["rdkit.Chem"]
        self.molecule = molecule
        self.atoms = list(map(molecule.GetAtomWithIdx, range(molecule.GetNumAtoms())))
        self.bonds = list(map(molecule.GetBondWithIdx, range(molecule.GetNumBonds())))

    def of_atoms(self, key: str) -> list[int]:
        if key == "stereo":
            return self.stereo()
        if key == "hydrogens" and self.molecule.NeedsUpdatePropertyCache():
            raise Error("its hydrogens are not known yet; give it to Chem.SanitizeMol first")
        return list(map(getattr(self.chem.Atom, ATOM_GETTERS[key]), self.atoms))

    def bond_types(self) -> list[int]:
        """A Kekulé form that keeps its aromatic flags has the SMILES of the aromatic one."""
        kinds = self.chem.BondType
        types = list(map(int, map(self.chem.Bond.GetBondType, self.bonds)))
        for place, kind in enumerate(types):
            if kind in (kinds.SINGLE, kinds.DOUBLE) and self.bonds[place].GetIsAromatic():
                types[place] = int(kinds.AROMATIC)
        return types

    def stereo(self) -> list[int]:
        """For each atom, its descriptor's place in CIP_CODES, plus 16 times that of its bond's."""
        chem = self.chem
        has_centres = any(map(chem.Atom.GetChiralTag, self.atoms))
        if not has_centres and not any(map(chem.Bond.GetStereo, self.bonds)):
            return [0] * len(self.atoms)
        groups = self.molecule.GetStereoGroups()
        if any(group.GetGroupType() != chem.StereoGroupType.STEREO_ABSOLUTE for group in groups):
            raise refuse_stereo("it stands for a mixture or one of several stereoisomers")
        labelled = Molecule(chem.Mol(self.molecule))
        for item in (*labelled.atoms, *labelled.bonds):
            item.ClearProp("_CIPCode")
        try:
            chem.rdCIPLabeler.AssignCIPLabels(
                labelled.molecule, maxRecursiveIterations=MOST_CIP_STEPS
            )
        except (RuntimeError, ValueError) as fault:
            raise refuse_stereo(f"RDKit finds no CIP descriptors for it ({fault})") from None
        of_atoms, of_bonds = cip_codes(labelled.atoms), cip_codes(labelled.bonds)
        labelled.require_all_described(of_atoms, of_bonds)
        for bond, code in zip(self.bonds, of_bonds, strict=True):
            for atom in (bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()) if code else ():
                if of_atoms[atom] >= 16:
                    raise refuse_stereo(f"its atom {atom} has two bonds with descriptors")
                of_atoms[atom] += 16 * code
        return of_atoms

    def require_all_described(self, of_atoms: list[int], of_bonds: list[int]) -> None:
        """Takes away the marks that got no descriptor. The SMILES shows if they meant anything."""
        chem = self.chem
        atoms = zip(self.atoms, of_atoms, strict=True)
        bonds = zip(self.bonds, of_bonds, strict=True)
        centres = [atom for atom, code in atoms if atom.GetChiralTag() and not code]
        axes = [bond for bond, code in bonds if bond.GetStereo() and not code]
        if not centres and not axes:
            return
        smiles = chem.MolToSmiles(self.molecule)
        for atom in centres:
            atom.SetChiralTag(chem.ChiralType.CHI_UNSPECIFIED)
        for bond in axes:
            bond.SetStereo(chem.BondStereo.STEREONONE)
        if chem.MolToSmiles(self.molecule) != smiles:
            where = f"atom {centres[0].GetIdx()}" if centres else f"bond {axes[0].GetIdx()}"
            raise refuse_stereo(f"no CIP descriptor expresses the arrangement at its {where}")


def cip_codes(items: list[Any]) -> list[int]:
    codes = [item.GetProp("_CIPCode") if item.HasProp("_CIPCode") else "" for item in items]
    return list(map(CIP_CODES.index, codes))


def from_rdkit(given: Any) -> Draft:
    if given.HasQuery():
        raise Error("it is a query, as from SMARTS, and not a molecule")
    molecule = Molecule(given)
    bond, bonds = molecule.chem.Bond, molecule.bonds
    ends = [list(map(end, bonds)) for end in (bond.GetBeginAtomIdx, bond.GetEndAtomIdx)]
    edges = np.array(ends, np.int64).T
    nodes = range(len(molecule.atoms))
    of_atoms = Attributes(ATOM_KEYS, molecule.of_atoms, declared=ATOM_KEYS, are_parts=True)
    types = molecule.bond_types()
    direction = Direction.UNDIRECTED
    dative = molecule.chem.BondType.DATIVE
    if dative in types:
        # Such a bond is an arc from the atom that gives, so each other bond is two arcs.
        shared = [place for place, kind in enumerate(types) if kind != dative]
        edges = np.concatenate([edges, edges[shared, ::-1]])
        types += [types[place] for place in shared]
        direction = Direction.DIRECTED
    of_bonds = Attributes(["bond"], lambda key: types, True, ["bond"], are_parts=True)
    return Draft(nodes, edges, direction, of_atoms, of_bonds)
