from flmcore.text import sort_key


def test_names_sort_as_people_expect():
    names = ["", "2", "010", "Astor", "Écran", "Eden", "élysée", "Empire", "Łódź", "Lux", "Screen 2"]
    names += [
        "Screen-3",
        "Screen 3a",
        "Screen10",
        "Screen \u0661\u0661",
        "Screen 100",
        "Screen A",
        "Zoo",
        "東宝",
    ]
    assert sorted(set(names), key=sort_key) == names


def test_a_key_fits_an_index():
    assert len(sort_key("東" * 5000 + "9" * 5000)) <= 200
