from playwright.sync_api import expect


def test_the_form_proposes_the_zone_of_the_address(visit):
    page = visit("exhibitor")
    page.goto("/admin/facilities/facility/add/")
    page.locator("#id_time_zone").select_option("MST")
    page.locator("#addresses-group .add-row a").click()
    page.locator("#id_addresses-0-kind").select_option("physical")
    page.locator("#id_addresses-0-province").fill("CO")
    page.locator("#id_addresses-0-country").select_option("US")
    advice = page.locator(".field-time_zone [role=status]")
    expect(advice).to_contain_text("MST has no summer time, so")

    advice.get_by_role("button", name="Use America/Denver").click()

    expect(page.locator("#id_time_zone")).to_have_value("America/Denver")
    expect(advice).to_be_empty()
