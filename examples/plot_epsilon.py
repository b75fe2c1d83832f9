import matplotlib.pyplot as plt
import xarray as xr
from matplotlib.colors import LogNorm
from matplotlib.dates import DateFormatter

lidar = xr.open_dataset("out/netcdf/campaign/campaign_halo_probe-fit.nc")
sonic = xr.open_dataset("out/netcdf/campaign/campaign_sonic_probe-fit.nc")
figure, (top, bottom) = plt.subplots(2, sharex=True, layout="constrained")

trusted = lidar.epsilon.where(lidar.warnings == 0)
mesh = trusted.plot(x="time", ax=top, norm=LogNorm(1e-3, 3e-2))
mesh.colorbar.set_label("ε (m² s⁻³)")
top.set(xlabel="", ylabel="Height (m)")

for name, data in {"lidar": lidar, "sonic": sonic}.items():
    level = data.sel(height=105, method="nearest")
    bottom.plot(level.time, level.epsilon, "o-", label=name)
    bottom.fill_between(level.time, level.epsilon_low, level.epsilon_high, alpha=0.3)
    print(f"{name}: mean {float(level.epsilon.mean()):.4f} {level.epsilon.units}")
bottom.axhline(0.005, color="black", linestyle="--", label="truth")
bottom.set(xlabel="Time (UTC)", ylabel="ε at 105 m (m² s⁻³)", ylim=(0, None))
bottom.xaxis.set_major_formatter(DateFormatter("%H:%M"))
bottom.legend()
figure.savefig("epsilon.png", dpi=120)
