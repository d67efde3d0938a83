"""Molecules are the same exactly when their canonical SMILES are."""

import random

import pytest
from rdkit import Chem, RDConfig
from rdkit.Chem.EnumerateStereoisomers import EnumerateStereoisomers

import rsvp

pytestmark = pytest.mark.filterwarnings("error::rsvp.IgnoredWarning")

SKELETONS = [
    "CC(N)C(=O)O",
    "OC(=O)C(O)C(O)C(=O)O",  # With a meso form.
    "OCC(O)C(O)C(O)CO",  # With a pseudo-asymmetric centre.
    "OCC1OC(O)C(O)C(O)C1O",
    "OC1C(O)C(O)C(O)C(O)C1O",
    "CC1CCC(C)CC1",
    "CC1C(C)C(C)C1C",
    "C1CCC2CCCCC2C1",
    "CC=CC=CC=CC",
    "CC=CC(O)C=CC",
    "CC(=NO)C(C)S(=O)CC",
    "[2H]C(C)O",
]


def parsed(*texts):
    return [Chem.MolFromSmiles(text) for text in texts]


def classes_by_smiles(molecules):
    numbers = {}
    return [numbers.setdefault(Chem.MolToSmiles(one), len(numbers)) for one in molecules]


def test_all_that_smiles_states_counts():
    molecules = parsed(
        *("CCO", "OCC", "CC[O]", "C[CH]O", "[CH2]CO", "CC[O-]", "COC", "OO", "[O][O]", "O=O"),
        *("[Na]", "[NaH]", "[13CH3]CO", "C[13CH2]O", "[CH3:1]CO", "C1=CC=CC=C1", "c1ccccc1"),
        *("Cl[Pt](Cl)->[Ag]Cl", "Cl[Pt](Cl)<-[Ag]Cl", "Cl[Ag]<-[Pt](Cl)Cl"),
        *("c1ccc2[nH]nnc2c1", "c1ccc2n[nH]nc2c1", "c1ccccc1"),
    )
    Chem.Kekulize(molecules[-1])
    assert rsvp.classes(molecules) == classes_by_smiles(molecules)
    assert len(rsvp.symmetries(*parsed("c1ccc2[nH]nnc2c1")).orbits) == 9
    assert rsvp.symmetries(*parsed("c1c[nH]cn1")).group_order == 1


def test_stereoisomers_in_any_order_of_atoms():
    choose = random.Random(1)
    molecules = []
    for skeleton in parsed(*SKELETONS):
        for isomer in [skeleton, *EnumerateStereoisomers(skeleton)]:
            molecules += parsed(*Chem.MolToRandomSmilesVect(isomer, 3, randomSeed=1))
            order = choose.sample(range(isomer.GetNumAtoms()), isomer.GetNumAtoms())
            molecules.append(Chem.RenumberAtoms(isomer, order))
    assert rsvp.classes(molecules) == classes_by_smiles(molecules)


def test_the_nci_file():
    path = f"{RDConfig.RDDataDir}/NCI/first_5K.smi"
    with open(path) as lines:
        molecules = [one for one in parsed(*(line.split()[0] for line in lines)) if one is not None]
    assert len(molecules) > 4900
    assert rsvp.classes(molecules) == classes_by_smiles(molecules)


@pytest.mark.parametrize("text", ["Cl[Pt@SP1](Cl)(N)N", "C[C@H](N)O |&1:1|"])
def test_what_descriptors_cannot_express_is_refused_until_it_is_waived(text):
    (molecule,) = parsed(text)
    with pytest.raises(rsvp.Error, match="RemoveStereochemistry"):
        rsvp.classes([molecule])
    assert rsvp.classes([molecule], vertex_label=["element", "hydrogens"]) == [0]
    Chem.RemoveStereochemistry(molecule)
    assert rsvp.classes([molecule]) == [0]


def test_what_is_no_molecule_is_refused():
    with pytest.raises(rsvp.Error, match="graph 1: .*None"):
        rsvp.classes(parsed("C", "C(", "N"))
    with pytest.raises(rsvp.Error, match="graph 0: .*None"):
        rsvp.evaluate(lambda graph: graph.order, parsed("C(", "N"))
    with pytest.raises(rsvp.Error, match="query"):
        rsvp.digest(Chem.MolFromSmarts("[C,N]O"))
    with pytest.raises(rsvp.Error, match="SanitizeMol"):
        rsvp.digest(Chem.MolFromSmiles("CCO", sanitize=False))


def test_named_labels_waive_the_others_of_their_kind():
    def same(a, b):
        return rsvp.is_isomorphic(*parsed(a, b), vertex_label=["element", "charge"])

    assert same("CCO", "CC[O]") and same("C/C=C/C", "C/C=C\\C") and not same("C=CCC", "CC=CC")
    data = rsvp.as_graph(*parsed("C=[O+]"), vertex_label=["element", "charge"]).to_pyg()
    assert (data.x.tolist(), data.edge_attr.tolist()) == ([[6, 0], [8, 1]], [[2], [2]])
