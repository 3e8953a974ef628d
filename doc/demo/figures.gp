# Draws the rows of figures.sql. Blue, green and orange are high, middle and low education, purple is a model's
# result, and grey is data or a range. Lines differ in dash or mark too.
set encoding utf8
set linetype 1 linecolor '#0072B2' linewidth 2.5 pointtype 7
set linetype 2 linecolor '#009E73' linewidth 2.5 pointtype 5
set linetype 3 linecolor '#D55E00' linewidth 2.5 pointtype 9
set linetype 4 linecolor '#7B3294' linewidth 2.5 pointtype 7
set linetype 5 linecolor '#555555' linewidth 1 pointtype 6
set border 3 linecolor '#555555'
set tics nomirror out
set grid ytics linecolor '#DDDDDD' dashtype solid
set key noenhanced

# @FIGURE starts a figure with the current name and file.
FIGURE = "set terminal svg size 800,440 font 'sans-serif,14' background 'white' name name;" \
  . "set output file; set autoscale; set xtics autofreq"

# The value, in the rows whose second column has this label.
only(label, value) = strcol(2) eq label ? value : NaN
set datafile missing NaN

name = 'Death_rates_by_education'; file = 'rates.svg'; @FIGURE
set title 'Death rates of men by education, with 95% confidence intervals (simulated)'
set xlabel 'Period'
set ylabel "Deaths per 100,000 person-years\nages 30 and over, ESP 2013"
set xtics ('2000–04' 2000, '2005–09' 2005, '2010–14' 2010, '2015–19' 2015)
set key bottom left Left reverse invert
plot [1998:2017] [0:] for [i = 1:3] 'rates.dat' using (only(word('high middle low', i), $1)):3:4:5 \
  with yerrorlines linetype i title word('High Middle Low', i)

name = 'Ages_at_death_by_education'; file = 'deaths.svg'; @FIGURE
stats 'deaths.dat' using 4 nooutput
set title 'Ages at death of men, by education (simulated)'
set xlabel 'Age in years'
set ylabel 'Deaths a year, of 100 alive at 30'
set key top left noinvert
ptv_title = sprintf('Half of this area is the PTV: %.2f', STATS_mean)
plot [30:110] \
  'deaths.dat' using 1:2:3 with filledcurves fillcolor '#DDDDDD' title ptv_title, \
  '' using 1:2 with lines linetype 1 title 'High education', \
  '' using 1:3 with lines linetype 3 dashtype 2 title 'Low education'

name = 'Four_projection_scenarios'; file = 'scenarios.svg'; @FIGURE
set title 'The death rate of all men under four scenarios (simulated)'
set xlabel 'First year of the period'
set ylabel "Deaths per 100,000 person-years\nages 30 and over, ESP 2013"
set key top right
scenarios = 'continued frozen_inequality frozen_composition frozen_both'
array meanings[4] = ['Trends go on', 'Gaps stop widening', 'Education stops rising', 'Both stop']
plot for [i = 1:4] 'scenarios.dat' using (only(word(scenarios, i), $1)):3 \
  with linespoints linetype 4 linewidth 1.5 dashtype i pointtype (2 * i + 2) pointsize 0.8 title meanings[i]

name = 'Small_areas_before_and_after_smoothing'; file = 'areas.svg'; @FIGURE
set title 'Life expectancy in 500 small areas (simulated)'
set xlabel 'Deprivation score'
set ylabel 'Years'
set key bottom left
plot 'areas.dat' using 1:2 linetype 5 pointsize 0.4 title 'From its own deaths alone', \
  '' using 1:3 linetype 4 linewidth 1 pointsize 0.3 title 'Smoothed'

name = 'A_trend_that_turns'; file = 'joinpoints.svg'; @FIGURE
set title 'A death rate and its joined lines (simulated)'
set xlabel 'Year'
set ylabel 'Deaths per 100,000 person-years'
set key top right
plot [1994:2020] 'joinpoints.dat' using 1:2 linetype 5 pointsize 0.7 title 'Observed', \
  '' using 1:3 with lines linetype 4 title 'Trend', \
  '' using 1:($4 > 0 ? $3 : NaN) linetype 4 pointsize 1 title 'Where it turns'

name = 'Excess_deaths'; file = 'excess.svg'; @FIGURE
set title 'Weekly deaths in 2019, low education (simulated)'
set xlabel 'Week'
set ylabel 'Deaths'
plot [2:52] 'excess.dat' using 1:4:5 with filledcurves fillcolor '#E8E8E8' title 'Range of an ordinary week', \
  '' using 1:3 with lines linetype 4 dashtype 2 title 'Expected', \
  '' using 1:2 with lines linetype 3 title 'Observed'

name = 'Funnel_plot_of_Danish_industries'; file = 'funnel.svg'; @FIGURE
set title 'Ischaemic heart disease in Danish industries (Hannerz 2023)'
set xlabel 'Expected cases' offset 0,0.7
set ylabel 'Observed over expected cases'
set key below horizontal
set logscale x
plot [10:6000] [0.3:1.9] \
  'funnel.dat' using 1:4:5 with filledcurves fillcolor '#E8E8E8' title '99.8% control limits', \
  '' using 1:2:3 with filledcurves fillcolor '#CCCCCC' title '95% control limits', \
  1 linetype 5 notitle, \
  'industries.dat' using 1:($3 > 0 ? NaN : $2) linetype 5 pointsize 0.5 title 'Within', \
  '' using 1:($3 > 0 ? $2 : NaN) linecolor 'black' pointtype 7 pointsize 0.5 title 'Outside', \
  '' using 1:($3 > 0 && $2 > 1.27 ? $2 : NaN):4 with labels left rotate by 25 offset 0.3,0.4 font ',10' notitle, \
  '' using 1:($3 > 0 && $2 < 0.8 ? $2 : NaN):4 with labels right rotate by 25 offset -0.3,-0.4 font ',10' notitle

name = 'A_map_raw_and_smoothed'; file = 'map.svg'; @FIGURE
unset logscale; unset xlabel; unset ylabel; unset ytics; unset grid; unset key; unset border
set title 'Relative risks in 900 areas (simulated)'
set xtics scale 0 ('From its own deaths alone' 15, 'Smoothed with its neighbours' 47)
set size ratio -1
set logscale cb
set cbrange [0.5:2]
set cbtics (0.5, 1, 2)
set palette defined (0 '#0072B2', 1 '#F7F7F7', 2 '#D55E00')
set style fill solid noborder
plot [-1:62] [-1:30] \
  'map.dat' using 1:2:(0.5):(0.5):($3 > 0.5 ? $3 : 0.5) with boxxyerror linecolor palette, \
  '' using ($1 + 32):2:(0.5):(0.5):4 with boxxyerror linecolor palette
