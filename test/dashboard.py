"""Uses the dashboard in headless Chromium, and compares what it shows with a bulletin. Prints TAP.

Arguments: Superset's address, and where to save a picture.
"""

import os
import shutil
import sys

import psycopg2
from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException, TimeoutException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait

SEX_FILTER, PERIOD_FILTER = 0, 1

# The rows of the dashboard's three tables, computed by another function than its metrics use.
BULLETIN_ROWS = """
  WITH chosen AS (
    SELECT group_surfaces_agg(education, 2000, age, deaths, exposure) AS surfaces
    FROM counts
    WHERE sex = coalesce(%(sex)s, sex) AND period = coalesce(%(period)s, period))
  SELECT concat_ws(' ', grp, to_char(value, digits), to_char(lower, digits), to_char(upper, digits))
  FROM chosen,
    mortality_bulletin(surfaces, ranks => '{low,middle,high}', from_age => %(from_age)s, to_age => %(to_age)s),
    CAST(CASE indicator WHEN 'sdr' THEN 'FM999,999' ELSE 'FM990.0' END AS text) AS digits
  WHERE (measure = 'level' AND grp IS NOT NULL AND indicator ~ 'sdr|life_expectancy')
    OR (indicator, measure) = ('sdr', 'slope_index')"""


def start_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for name in (
        "headless",
        "disable-gpu",
        "disable-background-networking",
        "disable-component-update",
        "no-first-run",
    ):
        options.add_argument(f"--{name}")
    options.add_argument("--window-size=1600,1000")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    browser.implicitly_wait(30)
    return browser


def sign_in(browser, address):
    browser.get(f"{address}/login/")
    browser.find_element(By.ID, "username").send_keys("admin")
    browser.find_element(By.ID, "password").send_keys(os.environ["DASHBOARD_PASSWORD"], Keys.ENTER)
    WebDriverWait(browser, 60).until(lambda _: "login" not in browser.current_url)
    browser.get(f"{address}/superset/dashboard/mortality/")


def shown_rows(browser):
    return sorted(" ".join(row.text.split()) for row in browser.find_elements(By.CSS_SELECTOR, "tbody tr"))


def bulletin_rows(sex=None, period=None, from_age=30, to_age=None):
    with psycopg2.connect("") as connection, connection.cursor() as cursor:
        cursor.execute(BULLETIN_ROWS, {"sex": sex, "period": period, "from_age": from_age, "to_age": to_age})
        return sorted(row for (row,) in cursor)


def check(browser, claim, holds):
    try:
        WebDriverWait(browser, 60, ignored_exceptions=[StaleElementReferenceException]).until(lambda _: holds())
        print(f"ok - {claim}")
    except TimeoutException:
        print(f"not ok - {claim}\n{shown_rows(browser)}")


def check_figures(browser, claim, **filters):
    wanted = bulletin_rows(**filters)
    check(browser, claim, lambda: len(wanted) == 7 and shown_rows(browser) == wanted)


def apply_filters(browser):
    button = browser.find_element(By.CSS_SELECTOR, ".filter-apply-button")
    WebDriverWait(browser, 30).until(lambda _: button.is_enabled())
    button.click()


def choose(browser, which_filter, option):
    browser.find_elements(By.CSS_SELECTOR, ".ant-select-selector")[which_filter].click()
    browser.find_element(By.XPATH, f"//*[contains(@class, 'ant-select-item-option-content')][.='{option}']").click()
    browser.switch_to.active_element.send_keys(Keys.ESCAPE)
    apply_filters(browser)


def lower_last_age(browser, age):
    handle = browser.find_elements(By.CSS_SELECTOR, "[role=slider]")[1]
    while float(handle.get_attribute("aria-valuenow")) > age:
        handle.send_keys(Keys.ARROW_LEFT)
    apply_filters(browser)


def use_dashboard(browser, picture):
    check_figures(browser, "the tables equal the bulletin")
    check(browser, "three charts are drawn", lambda: len(browser.find_elements(By.TAG_NAME, "canvas")) == 3)
    choose(browser, SEX_FILTER, "female")
    check_figures(browser, "choosing a sex computes them again", sex="female")
    lower_last_age(browser, 70)
    check_figures(browser, "so does choosing ages", sex="female", to_age=75)
    # The lines grow for a second after they appear.
    webdriver.ActionChains(browser).pause(3).perform()
    browser.save_screenshot(picture)
    choose(browser, PERIOD_FILTER, "2015")
    check_figures(browser, "and a period", sex="female", period=2015, to_age=75)
    lower_last_age(browser, 30)
    check(
        browser,
        "a figure that is held back shows why",
        lambda: any("N/A" in row and "fewer than 10 deaths" in row for row in shown_rows(browser)),
    )


with start_browser() as chromium:
    sign_in(chromium, sys.argv[1])
    use_dashboard(chromium, sys.argv[2])
