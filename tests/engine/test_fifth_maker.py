import pytest

from catalog import models
from tests.applications import SPINDLE
from tests.engine.asking import sized


def add(table, **values):
    row = table(**values)
    row.full_clean()
    row.save()
    return row


def test_an_invented_maker_added_through_the_models_alone_is_recommended():
    application = SPINDLE | {"makers": None}
    assert sized(application)["packages"][0]["maker"] == "Tolomatic"

    steel, source = models.Material.objects.get(name="Steel"), "Invented for this test"
    maker = add(models.Maker, name="Sample Brakes", plate_material=steel, plate_diameters="200 mm; 300 mm")
    series = add(
        models.Series,
        name="S1",
        maker=maker,
        min_diameter="150 mm",
        radius_offset="20 mm",
        lining_area="30 cm2",
    )
    rating = add(
        models.Rating,
        name="S1",
        series=series,
        supply="air",
        dynamic_force="150 N",
        static_force="100 N",
        per_effort="1 bar",
        threshold="0.5 bar",
        max_effort="7 bar",
        source=source,
    )
    add(
        models.Caliper,
        part_number="S-100",
        model="S1A",
        series=series,
        rating=rating,
        lining=models.Lining.objects.get(name="Tolomatic organic"),
        mounting="double_acting",
        min_thickness="5 mm",
        max_thickness="5 mm",
        weight="0.4 kg",
    )
    add(
        models.Disc,
        part_number="S-D200",
        maker=maker,
        diameter="200 mm",
        thickness="5 mm",
        material=steel,
        source=source,
    )

    result = sized(application)
    best = result["packages"][0]
    assert result["status"] == "recommended"
    assert [part["part_number"] for part in best["parts"]] == ["S-100", "S-D200", None]
    assert best["dynamic_torque_Nm"] == pytest.approx(150 * (5.515806 - 0.5) * 0.08)
    assert sized(SPINDLE, makers=["sample brakes"])["packages"][0]["maker"] == "Sample Brakes"


def test_an_edit_changes_the_next_sizing():
    assert sized(SPINDLE)["packages"][0]["model"] == "P20DA"
    models.Series.objects.filter(name="P20").update(retired=True)
    assert sized(SPINDLE)["packages"][0]["model"] == "P220DA"


def test_a_ventilated_disc_cools_as_a_plain_one_until_its_table_is_entered():
    unwind = {
        "duty": "tensioning",
        "tension": "100 N",
        "web_speed": "2 m/s",
        "roll_diameter": "0.2 m",
        "ambient": "20 C",
        "actuation": "pneumatic",
        "air_pressure": "80 psi",
        "package": {"caliper": "0735-0304", "disc_diameter": "11 in"},
    }
    plain = 17.0348 * 2 * 3.14159 * (5.5 * 0.0254) ** 2
    assert sized(unwind)["packages"][0]["disc_temperature_C"] == pytest.approx(20 + 200 / plain, rel=1e-4)
    models.Disc.objects.filter(part_number="0803-0202").update(cooling="10 rad/s = 4 W/K; 30 rad/s = 6 W/K")
    assert sized(unwind)["packages"][0]["disc_temperature_C"] == pytest.approx(20 + 200 / 5)
