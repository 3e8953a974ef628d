%global sname mortineq
%{!?pgmajorversion:%global pgmajorversion 15}
%{!?pginstdir:%global pginstdir /usr/pgsql-%{pgmajorversion}}
%global pgconfig %{pginstdir}/bin/pg_config

Summary:	Measure, explain and project inequality in mortality in PostgreSQL
Name:		%{sname}_%{pgmajorversion}
Version:	0.3.0
Release:	1%{?dist}
License:	GPL-3.0-or-later
Source0:	%{sname}-%{version}.zip
BuildRequires:	postgresql%{pgmajorversion}-devel
BuildRequires:	gcc make perl-interpreter unzip
BuildRequires:	gsl-devel suitesparse-devel expat-devel zlib-devel
Requires:	postgresql%{pgmajorversion}-server

%description
mortineq turns registers and tables of deaths into age-standardised rates, life
tables and measures of inequality, each with a confidence interval. It fits
regressions, mortality laws and models over age and time, and projects them.

%prep
%setup -q -n %{sname}-%{version}

%build
%{__make} PG_CONFIG=%{pgconfig} %{?_smp_mflags}

%install
%{__rm} -rf %{buildroot}
%{__make} PG_CONFIG=%{pgconfig} install DESTDIR=%{buildroot}

%files
%license LICENSE
%doc README.md CHANGELOG.md doc
%(%{pgconfig} --pkglibdir)/%{sname}.so
%(%{pgconfig} --sharedir)/extension/%{sname}--*.sql
%(%{pgconfig} --sharedir)/extension/%{sname}.control

%changelog
* Thu Dec 24 2026 The mortineq maintainers <maintainers@mortineq.invalid> - 0.3.0-1
- See CHANGELOG.md.
